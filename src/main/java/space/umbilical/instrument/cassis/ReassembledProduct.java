package space.umbilical.instrument.cassis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.InstrumentPlugin;

/** A product that was reassembled from science containers: one window of one exposure, or a dump. Windows and exposures count from 0. */
public record ReassembledProduct(Packet packet, long id, int window, int exposure, int compression) {
    /** The compression id that flight labels name as JPEG-LS. */
    private static final int JPEG_LS = 520;

    public static ReassembledProduct of(Packet packet) {
        DecodedFields fields = packet.fields();
        return new ReassembledProduct(
                packet, fields.raw("UID"), (int) fields.raw("Window"), (int) fields.raw("Exposure"), (int)
                        fields.raw("Compression"));
    }

    public boolean isImage() {
        return packet.is("IMAGE");
    }

    public int length() {
        return (int) packet.fields().raw("TotalLength");
    }

    /** The data without the header. Bytes that did not arrive are zero. */
    public byte[] data() {
        return Arrays.copyOfRange(
                packet.fields().bytes(),
                packet.fields().length() - length(),
                packet.fields().length());
    }

    /** The compression id, with its name if flight data gives one. */
    public static String compressionInWords(int compression) {
        return compression + (compression == JPEG_LS ? " (JPEG-LS)" : "");
    }

    /** The window that was read, by the housekeeping of the proximity electronics. Empty if the image has none. */
    public Optional<ImagingTable.DetectorWindow> area() {
        DecodedFields fields = packet.fields();
        String prefix = "PE_Win" + (window + 1) + "_";
        return fields.find(prefix + "StartBlock")
                .map(first -> new ImagingTable.DetectorWindow(
                        ImagingTable.BLOCK * (int) first.raw(),
                        (int) fields.raw(prefix + "StartRow"),
                        ImagingTable.BLOCK * ((int) fields.raw(prefix + "EndBlock") + 1) - 1,
                        (int) fields.raw(prefix + "EndRow") - 1))
                .filter(area -> area.width() > 0 && area.height() > 0);
    }

    public InstrumentPlugin.Product product() {
        String name = isImage()
                ? String.format(Locale.ROOT, "image-%d-window-%d-exposure-%03d", id, window, exposure)
                : (packet.is("TABLE_DUMP") ? "table-" : "dump-") + id;
        String ending = !isImage() ? ".bin" : compression == 0 ? ".raw" : ".compression-" + compression;
        return new InstrumentPlugin.Product(
                name + (packet.isDamaged() ? "-incomplete" : "") + ending, new Bytes(data()));
    }
}
