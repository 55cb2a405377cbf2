package space.umbilical;

/** The length of the tests that run briefly with all others, and in full under the profile "soak". */
public final class SoakProfile {
    public static final boolean FULL = Boolean.getBoolean("umbilical.soak");

    private SoakProfile() {}

    public static int rounds(int brief, int full) {
        return FULL ? full : brief;
    }

    public static void report(String figures) {
        if (FULL) {
            System.out.println("soak: " + figures);
        }
    }
}
