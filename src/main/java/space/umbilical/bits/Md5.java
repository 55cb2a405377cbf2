package space.umbilical.bits;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** A hash that is too long for an integer field, and is stored in a field of bytes. */
public record Md5() implements Checksum {
    @Override
    public int bits() {
        return 128;
    }

    @Override
    public long standardInit() {
        return 0;
    }

    @Override
    public boolean takesInit() {
        return false;
    }

    @Override
    public long of(byte[] data, int from, int to) {
        return of(standardInit(), data, from, to);
    }

    @Override
    public long of(long init, byte[] data, int from, int to) {
        return Bits.read(digest(data, from, to), 0, Long.SIZE);
    }

    public byte[] digest(byte[] data, int from, int to) {
        try {
            MessageDigest hash = MessageDigest.getInstance("MD5");
            if (from < to) {
                hash.update(data, from, to - from);
            }
            return hash.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java has no MD5", e);
        }
    }
}
