import org.sunflow.image.Color;
import org.sunflow.math.*;

public void build() {
    Color c = new Color(0.2f, 0.4f, 0.8f), same = c.mul(0.5f), fresh = Color.mul(2f, c);
    System.out.println(c + " " + (same == c) + " " + fresh + " " + Color.blend(c, Color.RED, 0.25f) + " " + Color.blend(c, Color.RED, fresh));
    System.out.println(c.copy().madd(fresh, fresh).sub(Color.GRAY).opposite().exp().clamp(0, 3) + " " + c.copy().toNonLinear() + c.toRGB());
    System.out.println(new Color(1) + " " + new Color(1f) + " " + c.getMax() + " " + (Color.black() == Color.black()) + Color.div(c, fresh));

    Vector3 v = new Vector3(1, 2, 2), w = Vector3.cross(v, new Vector3(0, 0, 3), new Vector3());
    System.out.println(v.length() + " " + w + " " + v.normalize() + " " + Vector3.dot(v, w.negate()) + " " + Vector3.cross(v, w, v));
    Point3 p = Point3.add(new Point3(1, 1, 1), w, new Point3());
    System.out.println(p + " " + Point3.mid(p, new Point3(), p) + " " + Point3.normal(p, new Point3(2, 0, 1), new Point3(0, 2, 3)));

    Matrix4 m = Matrix4.translation(1, 2, 3).multiply(Matrix4.rotate(1, 2, 3, 0.7f)).multiply(Matrix4.scale(2, 3, 4));
    m = m.multiply(Matrix4.rotateX(0.3f)).multiply(Matrix4.rotateY(0.4f)).multiply(Matrix4.rotateZ(0.5f));
    System.out.println(m.transformP(p) + " " + m.transformV(w) + " " + m.transformTransposeV(w) + " " + m.inverse().transformP(p));
    System.out.println(new Matrix4(m.asColMajor(), false).equals(m) + " " + new Matrix4(m.asRowMajor(), true).equals(m) + Matrix4.ZERO.inverse());
    System.out.println(Matrix4.lookAt(p, new Point3(3, 1, 2), new Vector3(0, 0, 1)).transformP(new Point3(1, 2, 3)));

    BoundingBox box = new BoundingBox();
    box.include(p);
    box.include(4, 5, 6);
    System.out.println(box + " " + m.transform(box) + " " + box.getCorner(5) + box.getExtents() + box.getArea() + new BoundingBox().isEmpty());
    OrthoNormalBasis basis = OrthoNormalBasis.makeFromW(new Vector3(3, 1, 2));
    System.out.println(basis.transform(new Vector3(1, 2, 3)) + " " + OrthoNormalBasis.makeFromWV(w, v).untransform(new Vector3(1, 2, 3)));
    System.out.printf("%.4f %.4f %.4f%n", PerlinScalar.snoise(0.3f, 1.7f, 2.2f), MathUtils.smoothStep(1, 3, 1.5f), MathUtils.frac(-0.25f));
}
