include stage/studio.sc
object {
  shader coral
  transform { scale 0.8 0.8 0.8 rotatez 20 translate -0.7 -1.4 0.5 }
  type bezier-mesh n 4 4 points
    0 0 0  1 0 1.5  2 0 -1  3 0 0.5
    0 1 0  1 1 2  2 1 -1  3 1 0.5
    0 2 1  1 2 2  2 2 0  3 2 1
    0 3 1  1 3 2  2 3 0  3 3 1.5
  subdivs 24
}
