include stage/studio.sc
object {
  shader coral
  transform { scaleu 0.85 translate 0 0 0.85 }
  type cylinder
}
