package space.umbilical.instrument.marsis.command;

import java.util.List;
import space.umbilical.definition.InputException;

/** What a frame of each subsurface mode holds, by the table in 4.6.2. */
public enum SubsurfaceMode {
    SS1(1, 4608, 4608, "Dipole F1", "Dipole F2", "Monopole F1", "Monopole F2"),
    SS2(1, 4608, 2560, "Dipole F1", "Dipole F2"),
    SS3(3, 4608, 6656, "Dipole F1", "Dipole F2"),
    SS4(5, 2560, 10_752, "Dipole F1", "Monopole F1"),
    SS5(3, 2560, 6656, "Dipole F1", "Monopole F1");

    /** The number of Doppler filters in tracking. */
    public final int filters;

    /** The bytes of scientific data in an acquisition frame. */
    final int acquisitionBytes;

    /** The bytes of scientific data in a tracking frame. */
    final int trackingBytes;

    private final String channels;

    SubsurfaceMode(int filters, int acquisitionBytes, int trackingBytes, String... channels) {
        this.filters = filters;
        this.acquisitionBytes = acquisitionBytes;
        this.trackingBytes = trackingBytes;
        this.channels = String.join(",", channels);
    }

    /** Throws {@link InputException} if that mode of Table 3.3-1 is not a subsurface mode. */
    public static SubsurfaceMode of(long mode) {
        if (mode < 8 || mode > 12) {
            throw new InputException("mode " + mode + " is not a subsurface mode");
        }
        return values()[(int) mode - 8];
    }

    /** Each antenna and band, in the order of the data. */
    public List<String> channels() {
        return List.of(channels.split(",", -1));
    }
}
