package space.umbilical.instrument.mermag.simulator;

import java.math.BigDecimal;
import java.util.Set;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;

/** The checks on every command: first those of Table 5-12 in their order, then the mode and the argument ranges. */
final class MermagAcceptanceChecks {
    static final int APID = 89 * 16 + 12;

    private static final int CRC_BYTES = 2;
    /** A memory load's id, address and length come before its data. */
    private static final int LOAD_PREFIX = 10;

    private MermagAcceptanceChecks() {}

    /** Decodes a command. Throws {@link MermagCommandFailure} if it is not accepted. */
    static Telecommand accept(InstrumentState state, MermagCommand received, byte[] bytes) {
        if (received.apid() != APID) {
            throw new MermagCommandFailure("YME51910");
        }
        if (bytes.length != received.statedLength() || bytes.length < MermagCommand.HEADER_BYTES + CRC_BYTES) {
            throw new MermagCommandFailure("YME51911");
        }
        long receivedCrc = Bits.read(bytes, 8 * (bytes.length - CRC_BYTES), 16);
        long computedCrc = Checksum.CRC16.of(bytes, 0, bytes.length - CRC_BYTES);
        if (receivedCrc != computedCrc) {
            throw new MermagCommandFailure("YME51912")
                    .with("NME08012", receivedCrc)
                    .with("NME08013", computedCrc);
        }
        LayoutCatalog<CommandDefinition> catalog = state.instrument.commands().catalog();
        LayoutCatalog.Entry<CommandDefinition> kind = catalog.identify(bytes);
        if (kind == null) {
            boolean knownService = catalog.entries().stream()
                    .map(k -> k.definition().layout().match().get("service"))
                    .anyMatch(service -> service != null && service.contains(BigDecimal.valueOf(received.service())));
            throw new MermagCommandFailure(knownService ? "YME51914" : "YME51913");
        }
        if (kind.definition().name().equals("ZME02912")
                && state.isIn(InstrumentState.ROM_BOOT, InstrumentState.BOOT_MAINTENANCE)) {
            throw new MermagCommandFailure("YME51914"); // The PROM software is older than this command.
        }
        int fixed = kind.compiled().plan().fixedBytes();
        if (bytes.length < kind.compiled().minBytes() || (fixed >= 0 && bytes.length != fixed)) {
            throw new MermagCommandFailure("YME51911");
        }
        return new Telecommand(kind.definition(), kind.compiled().plan().decode(bytes));
    }

    /** Throws {@link MermagCommandFailure} if an accepted command cannot be executed. */
    static void checkExecutable(InstrumentState state, MermagCommand received, Telecommand command) {
        Set<Long> modes = command.definition().modes().valid();
        if (!modes.isEmpty() && !modes.contains((long) state.mode)) {
            throw new MermagCommandFailure("YME51917");
        }
        DecodedFields fields = command.fields();
        int carried = fields.length() - MermagCommand.HEADER_BYTES - LOAD_PREFIX - CRC_BYTES;
        if (command.definition().name().equals("ZME00602") && fields.raw("PME06066") != carried) {
            throw new MermagCommandFailure("YME51925")
                    .with("NME08018", fields.raw("PME06066"))
                    .with("NME08019", carried);
        }
        for (FieldValue value : fields.values()) {
            Field field = value.field();
            boolean unlabelled = field.conversion() instanceof Labels && value.symbol() == null;
            if (field.encoding().isInteger()
                    && (unlabelled || !field.allowed().contains(field.encoding().exact(value.raw())))) {
                throw MermagCommandFailure.illegal(value, position(received, value));
            }
        }
    }

    /**
     * The position that a failure report gives for an argument. Usually it is the byte offset in the cargo, but the
     * ICD's description of some commands says otherwise.
     */
    private static int position(MermagCommand received, FieldValue value) {
        int offset = value.bitOffset() / 8 - MermagCommand.HEADER_BYTES;
        return switch (received.service()) {
            case 21, 206 -> 0;
            case 207 -> received.subtype() == 1 ? offset / 2 : offset;
            case 208 -> 1;
            default -> offset;
        };
    }
}
