include stage/studio.sc
object {
  shader coral
  transform { rotatez 20 }
  type quad-mesh points 4  -1 -1 0  1 -1 1.1  1 1 0.3  -1 1 1.8  quads 1  0 1 2 3
}
