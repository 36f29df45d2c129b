"""The classes that a formula is in, and its level in Pretolani's hierarchy over one of them, the *base*.

R_0 is the base. A formula S is in R_i if it is in R_(i-1), or if for some literal x unit propagation takes S ∧ x into
R_(i-1) and S ∧ ¬x into R_i. The *level* is the least such i. It is also the least Strahler number of a decision tree
whose leaves are conflicts or in the base: a leaf has the number 0, and a node has the higher number of its two
branches, or one more if they are equal. Every base is *hereditary*, that is, closed under assignment, and so is each
R_i.
"""
