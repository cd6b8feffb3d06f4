include stage/room.sc
gi { type irr-cache samples 256 tolerance 0.1 spacing 0.05 0.8 }
shader { name subject type view-irradiance }
override subject false
