package space.umbilical.bits;

/** Bytes that cannot be changed, for records to hold. */
public final class Bytes {
    private final byte[] content;

    public Bytes(byte[] content) {
        this.content = content.clone();
    }

    public int length() {
        return content.length;
    }

    public byte[] toArray() {
        return content.clone();
    }
}
