include stage/studio.sc
object {
  shader coral
  transform { rotatez 25 }
  type generic-mesh points 5  -1 -1 0  1 -1 0  1 1 0  -1 1 0  0 0 2.1  triangles 4  0 1 4  1 2 4  2 3 4  3 0 4
}
