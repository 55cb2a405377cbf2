package space.umbilical.instrument.marsis;

import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.withCrc;

import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** Test support for MARSIS: its definition, packets built by position, and a device on its simulator. */
public final class MarsisRig {
    public static final Instrument MARSIS = Rig.MARSIS.instrument;
    public static final OstLayout LAYOUT = new OstLayout(MARSIS.definition());

    private MarsisRig() {}

    static byte[] packet(int process, int category, int count, int service, int subtype, String data) {
        return join(
                bytes("%04X %04X %04X 000003E84000 00 %02X %02X 00"
                        .formatted(
                                0x800 + 16 * process + category,
                                0xC000 + count,
                                Rig.expand(data).length + 9,
                                service,
                                subtype)),
                Rig.expand(data));
    }

    /** A command with that packet id and these bytes from its flags on. */
    public static byte[] command(int id, String rest) {
        return bytes(withCrc("%04X D800 %04X %s".formatted(id, bytes(rest).length + 1, rest)));
    }

    static Device device(boolean cold, Framing framing) {
        return device(MARSIS, cold, framing);
    }

    static Instrument with(String overlay) {
        return Instrument.of(MARSIS.source().withOverlay(new SourceFile("overlay.yaml", overlay)));
    }

    static Device device(Instrument instrument, boolean cold, Framing framing) {
        Device device = Fixtures.device(
                instrument, new SourceSpec.Live(new LinkSpec.Simulated(cold), framing, PacedClock.stepped(START)));
        run(device, 8);
        return device;
    }

    public static OstTable table(String csv) {
        return OstCsv.read(new SourceFile("t.csv", csv), LAYOUT);
    }
}
