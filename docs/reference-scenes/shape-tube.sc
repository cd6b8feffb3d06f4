include stage/studio.sc
object {
  shader coral
  type tube curve spline
  points 6  -1.3 0 0.3  0.2 -0.6 0.5  0.7 0 1.5  -0.3 0.3 1.8  -0.3 0.6 0.8  1.4 0.3 0.6
  radii 6  0.3 0.25 0.2 0.16 0.12 0.04
}
