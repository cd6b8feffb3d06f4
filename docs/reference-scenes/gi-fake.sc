include stage/room.sc
gi { type fake up 0 0 1 sky 0.2 0.3 0.5 ground 0.3 0.18 0.08 }
