include stage/room.sc
gi { type path samples 32 }
