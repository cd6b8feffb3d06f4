include stage/studio.sc
modifier { name relief type perlin function 0 size 0.8 scale 1.5 }
object { shader coral modifier relief type sphere c 0 0 1.05 r 1.05 }
