texture { name pattern type projection input stage/tiles.png projection spherical }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
