"""Reading the objects of Sage, SymPy, numpy, SciPy and libsemigroups, none of which is imported.

Nothing is taken by its shape. Each converter knows a closed list of types, and takes all that a type carries:
the ring of a matrix, the domain of a permutation, the width of a matrix with no rows. It refuses any other
type by name.
"""
