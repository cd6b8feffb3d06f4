texture { name pattern type projection input stage/tiles.png projection planar transform { scaleu 2 translate -1 -1 0 } }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
