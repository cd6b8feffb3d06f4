shader { name subject type show_uvs }
include stage/teapot.sc
