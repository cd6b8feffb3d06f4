shader { name subject type show_primitive_id }
include stage/teapot.sc
