% A soft lamp and a faint dome, which is there to be seen in reflections.
light { type spherical color 1 0.94 0.84 radiance 55 center -6 -5 9 radius 1.5 samples 16 }
gi { type ambocc bright 0.32 0.35 0.4 dark 0.04 0.035 0.03 samples 32 maxdist 3 }
shader { name dome type constant color 0.3 0.35 0.42 }
object { shader dome type sphere c 0 0 0 r 100 }
