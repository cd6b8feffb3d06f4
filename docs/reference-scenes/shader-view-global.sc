include stage/room.sc
gi { type irr-cache samples 256 tolerance 0.1 spacing 0.05 0.8 global 200000 kd 100 0.4 }
shader { name subject type view-global }
override subject false
