package space.umbilical.instrument.cassis.simulator;

/** What the camera sees: a cratered plain that is the same each time, or a test pattern. Pixels have 14 bits. */
final class SyntheticImage {
    private static final int CELL = 96;

    private SyntheticImage() {}

    static int ground(int x, int y) {
        double light = 0;
        for (int scale = 4; scale <= 128; scale *= 2) {
            light += Math.sqrt(scale) * 0.022 * (smooth(x, y, scale) - 0.5);
        }
        for (int cell : new int[] {CELL / 3, CELL, 3 * CELL}) {
            light += crater(x, y, cell);
        }
        return (int) Math.max(0, Math.min(16_383, 7000 * (1 + light)));
    }

    /** A ramp with a chequerboard over it. */
    static int pattern(int x, int y) {
        return (24 * (x + y) + ((x / 32 + y / 32) % 2) * 4000) % 16_384;
    }

    /** The change in brightness that a crater causes when it is lit from the left. */
    private static double crater(int x, int y, int cell) {
        int column = x / cell;
        int row = y / cell;
        double radius = cell * 0.26 * noise(column, row, cell);
        double dx = x - cell * (column + 0.36 + 0.28 * noise(column, row, cell + 1));
        double dy = y - cell * (row + 0.36 + 0.28 * noise(column, row, cell + 2));
        double distance = Math.sqrt(dx * dx + dy * dy) / Math.max(1, radius);
        if (radius < cell * 0.11 || distance > 1.35) {
            return 0;
        }
        return dx / radius * (distance < 1 ? 0.42 * distance : -0.8 * (1.35 - distance));
    }

    private static double smooth(int x, int y, int scale) {
        double across = (double) (x % scale) / scale;
        double down = (double) (y % scale) / scale;
        int column = x / scale;
        int row = y / scale;
        return (1 - down) * ((1 - across) * noise(column, row, scale) + across * noise(column + 1, row, scale))
                + down * ((1 - across) * noise(column, row + 1, scale) + across * noise(column + 1, row + 1, scale));
    }

    private static double noise(int x, int y, int seed) {
        long hash = x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + seed;
        hash = (hash ^ hash >>> 31) * 0xBF58476D1CE4E5B9L;
        hash = (hash ^ hash >>> 29) * 0x94D049BB133111EBL;
        return (hash >>> 11) / 0x1p53;
    }
}
