shader { name subject type uber diff 0.75 0.17 0.07 diff.texture stage/tiles.png diff.blend 0.7 spec 0.1 0.1 0.1 }
include stage/teapot.sc
