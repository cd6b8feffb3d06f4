% A lit, empty floor. The subject stands at the origin and is about 2 units tall.
include view.sc
include lamp.sc
object { shader paper type plane p 0 0 0 n 0 0 1 }
