include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.75 translate 0 0 0.75 }
  type sphereflake level 3
}
