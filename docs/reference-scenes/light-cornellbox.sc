include stage/room.sc
