# These need the package IO. It is loaded after the first call, as it may be in a session.
gap> Determinant2 := n -> FgCalc("determinant", rec(matrix := [[n]]));;
gap> Determinant2(1);
1
gap> LoadPackage("io", false);
true

# A forked child has a process of its own, and leaves that of its parent alone.
gap> Determinant2(1);; stream := FGCALC.stream;;
gap> ParListByFork([1 .. 400], Determinant2, rec(NumberJobs := 4, TimeOut := rec(tv_sec := 120, tv_usec := 0))) = [1 .. 400];
true
gap> [Determinant2(5), IsIdenticalObj(stream, FGCALC.stream)];
[ 5, true ]

# The process keeps none of GAP's pipes open, so their readers see the end.
gap> FGCALC.Stop();
gap> pipe := IO_pipe();;
gap> Determinant2(6);
6
gap> IO_close(pipe.towrite);;
gap> IO_select([pipe.toread], [], [], 60, 0);
1
gap> IO_close(pipe.toread);;
