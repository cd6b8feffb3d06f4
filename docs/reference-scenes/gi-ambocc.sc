include stage/room.sc
gi { type ambocc bright 0.35 0.35 0.35 dark 0 0 0 samples 32 maxdist 1.2 }
