package space.umbilical.instrument.cassis;

import java.util.Arrays;
import java.util.Locale;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.InstrumentPlugin;

/** A product that was reassembled from science containers: one window of one exposure, or a dump. */
public record ReassembledProduct(Packet packet, long id, int window, int exposure, int compression) {
    /** The length in bytes of the header 'product' in science.yaml. */
    static final int HEADER_BYTES = 20;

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
        return packet.fields().length() - HEADER_BYTES;
    }

    /** The data without the header. Bytes that did not arrive are zero. */
    public byte[] data() {
        return Arrays.copyOfRange(packet.fields().bytes(), HEADER_BYTES, HEADER_BYTES + length());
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
