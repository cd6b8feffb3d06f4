include stage/studio.sc
modifier { name relief type bump texture stage/tiles.png scale 2 }
object { shader coral modifier relief type sphere c 0 0 1.05 r 1.05 }
