texture { name pattern type projection input stage/tiles.png projection cylindrical transform { scaleu 2 } }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
