<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="fgcalc">
<TitlePage><Title>fgcalc</Title><Subtitle>Subgroups of free groups, and kernels of finite monoids</Subtitle></TitlePage>
<Body>
<Chapter><Heading>Operations</Heading>
<Section><Heading>Arguments and options</Heading>
<A>F</A> is a free group or a subgroup of one, <A>H</A> and <A>K</A> are subgroups of it, and <A>g</A> and <A>w</A> are
words. <A>M</A> is a finite monoid, and <A>x</A> is an element of it. <A>V</A> is a pseudovariety of groups: a name such
as <C>"all"</C>, <C>"p:2"</C>, <C>"nil"</C>, <C>"sol"</C>, <C>"ab"</C> or <C>"ab:6"</C>, or a finite group that generates it.
A language <A>L</A> is a rational expression, or a record with <C>transitions</C>, <C>initial</C> and <C>terminal</C>.
The option <C>effort</C> raises the search for solvable bounds. The options <C>maxSize</C>, <C>maxLetters</C>, <C>maxMemory</C> in bytes and <C>maxTime</C> in seconds limit a call.
The option <C>strict</C> refuses any input that would get a note.
<Example>
gap> F := FreeGroup("a", "b");;
gap> ProVClosure(F, Subgroup(F, [F.1^12]), "p:2" : maxTime := 10);
Group([ a^4 ])
</Example>
<ManSection><Func Name="FgCalc" Arg="op, fields"/><Description>
Runs any op of <C>fgcalc batch</C> on a record that may hold &GAP; objects, and returns its whole result, with witnesses.
<Example>
gap> FgCalc("smith", rec(matrix := [[2, 0], [0, 6]]));
[ 2, 6 ]
</Example>
</Description></ManSection>
<ManSection><Func Name="FgCalcOps" Arg=""/><Description>Returns the names of all ops.</Description></ManSection>
<ManSection><Oper Name="DrawStallingsGraph" Arg="F, H, file"/><Description>
Writes a picture to a file whose name ends in <C>.svg</C>, <C>.dot</C> or <C>.tex</C>. The option <C>maxNodes</C> allows
more than 300 states.
</Description></ManSection>
<ManSection><InfoClass Name="InfoFgCalc"/><Description>At level 1, tells how ambiguous text was read.</Description></ManSection>
</Section>
<Section><Heading>Named operations</Heading>
<!-- operations -->
</Section>
</Chapter>
</Body>
</Book>
