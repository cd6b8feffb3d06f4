% A card with UVs from 0 to 1, for a scene to place.
include studio.sc
object { noinstance name card type quad-mesh points 4  -1 0 0  1 0 0  1 0 2  -1 0 2  quads 1  0 1 2 3  uvs vertex 0 0  1 0  1 1  0 1 }
