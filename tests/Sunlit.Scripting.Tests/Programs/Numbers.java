static final int SMALL = 7;

static void show(Object value) { System.out.println(value); }
static String pick(int x) { return "int"; }
static String pick(long x) { return "long"; }
static String pick(float x) { return "float"; }
static String pick(double x) { return "double"; }
static String pick(Object x) { return "Object"; }
static String pick(String x) { return "String"; }

public void build() {
    show("" + 1.0 + " " + 1f + " " + 0.1f + " " + (double) 0.1f + " " + 1e7 + " " + 9999999.0 + " " + 1e-3 + " " + 1e-4f + " " + -0.0);
    show(100.0 / 3 + " " + 100f / 3 + " " + 1.2345e20 + " " + 1.0 / 0 + " " + -1f / 0 + " " + 0.0 / 0 + " " + 123456.789f + " " + 0.00123);
    show(1 + 2 + "x" + 1 + 2 + 'c' + (char) ('a' + 1) + ('a' + 1) + true + null + 5L);
    show(7 / 2 + " " + -7 / 2 + " " + -7 % 3 + " " + 7.5 % 2 + " " + Integer.MIN_VALUE / -1 + " " + Integer.MIN_VALUE % -1);
    show((int) 3.99 + " " + (int) -3.99 + " " + (int) 1e20 + " " + (int) Float.NaN + " " + (long) -1e30 + " " + (byte) 300.7);
    show((byte) 200 + " " + (short) 70000 + " " + (int) (char) -1 + " " + (int) 5000000000L + " " + (Integer.MAX_VALUE + 1));
    show((-8 >> 1) + " " + (-8 >>> 28) + " " + (-8L >>> 60) + " " + (1 << 33) + " " + (1L << 33) + " " + (1 << 2L) + " " + (~5 & 0xFF ^ 3 | 64));
    show(0xFFFFFFFF + " " + 017 + " " + -2147483648 + " " + 0x7fffffffffffffffL + " " + 1.e2 + " " + .5f + " " + 3d + " " + (int) '\101');

    int i = 10;
    i += 2.7;
    i *= 1.5f;
    i /= 0.7;
    byte b = 120;
    b += 10;
    b >>>= 1;
    char c = 'a';
    c += 2;
    c++;
    short s = SMALL * 2;
    float f = 1;
    f += 0.1;
    String text = null;
    text += 1.5f;
    text += c;
    show(i + " " + b + " " + c + " " + s + " " + f + " " + text);

    int[] counts = new int[3];
    int next = 0;
    counts[next++] += 1.9;
    counts[next++] -= next;
    counts[next] = next = 0;
    show(java.util.Arrays.toString(counts) + next);

    show(pick(b) + pick(c) + pick(1L) + pick(1f) + pick(1 * 1f) + pick(1f * 1.0) + pick(null) + pick(counts) + pick(true));
    show((i > 0 ? 1 : 2.0) + " " + (i > 0 ? 'a' : 0) + " " + (i > 0 ? 'a' : i) + " " + (i < 0 ? "a" : null));
    show(16777217 == 16777216f);
    show(0.1f + 0.2f == 0.3f);
    show(Math.round(2.5) + " " + Math.round(-2.5) + " " + Math.round(0.49999997f) + " " + Math.abs(-3) + " " + Math.max(1, 2L) + " " + Math.min(1, 2f));
    show(Math.floor(-1.5) + " " + Math.rint(2.5) + " " + Math.pow(2, 10) + " " + Math.toRadians(180) + " " + (float) Math.sin(1));
    show(Integer.parseInt("-42") + Float.parseFloat(" 1.5f ") + Double.valueOf("1e2").doubleValue() + Integer.toHexString(-1));
    show(String.format("%04d|%5.2f|%-4s|%+d|%x|%.0f|%.1f|%e|%,d|%b%%", 7, 3.14159, "ab", 5, 255, 2.5, 0.25f, 1234.5, 1234567, true));
    show(new java.text.DecimalFormat("0000").format(42) + " " + new java.text.DecimalFormat("0.##").format(1.2371));

    java.util.Random random = new java.util.Random(42);
    show(random.nextInt() + " " + random.nextInt(10) + " " + random.nextInt(16) + " " + random.nextLong() + " " + random.nextBoolean());
    show(random.nextFloat() + " " + random.nextDouble() + " " + (float) random.nextGaussian() + " " + (float) random.nextGaussian());
}
