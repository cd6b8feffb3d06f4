shader { name subject type amb-occ bright 1 1 1 dark 0 0 0 dist 2 }
include stage/teapot.sc
