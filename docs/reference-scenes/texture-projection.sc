texture { name pattern type projection input stage/tiles.png projection triplanar transform { scaleu 2 translate -1 -1 -1 } }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
