shader { name subject type show_normals }
include stage/teapot.sc
