package space.umbilical.instrument.cassis.simulator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import space.umbilical.bits.Checksum;
import space.umbilical.simulation.SimulatedFault;

/** The two software memories, and the update procedure of 3.9, which writes the second one. */
final class Firmware {
    static final int SAFE = 0;
    static final int NORMAL = 1;
    static final int UPDATING = 2;

    private static final int FRAME = 46;
    private static final int SIZE = 1 << 22;

    final SimulatedFault spoil = new SimulatedFault("bad-update", "Spoil the software image as it is uploaded");

    int mode = NORMAL;
    long updated;
    long version = 0x0104;

    private final byte[][] images = {new byte[4096], new byte[0]};
    private final BitSet frames = new BitSet();
    private byte[] upload = {};
    private long id;

    Firmware() {
        new Random(5).nextBytes(images[0]);
    }

    void initiate(CassisCommand call) {
        CassisCommandFailure.unless(mode == SAFE, CassisCommandFailure.MODE);
        call.choice(2, 2);
        CassisCommandFailure.unless(
                call.number(3) > 0 && call.number(1) == (call.number(3) + FRAME - 1) / FRAME,
                CassisCommandFailure.PARAMETER);
        id = call.number(0);
        upload = new byte[(int) call.number(3)];
        frames.clear();
        mode = UPDATING;
    }

    void upload(CassisCommand call) {
        int frame = (int) call.number(1);
        require(call, FRAME * frame < upload.length);
        System.arraycopy(call.bytes(2), 0, upload, FRAME * frame, Math.min(FRAME, upload.length - FRAME * frame));
        frames.set(frame);
        if (spoil.isOn()) {
            upload[FRAME * frame] ^= 1;
        }
    }

    /** A differential image is stored as it is: the ICD does not give its format. */
    void perform(CassisCommand call, double now) {
        require(call, FRAME * frames.nextClearBit(0) >= upload.length);
        mode = SAFE;
        CassisCommandFailure.unless(
                Arrays.equals(Checksum.MD5.digest(upload, 0, upload.length), call.bytes(1)), CassisCommandFailure.HASH);
        images[1] = upload;
        updated = CassisModel.time(now);
    }

    void rollBack() {
        mode = mode == UPDATING ? SAFE : mode;
    }

    void boot(int target) {
        CassisCommandFailure.unless(images[target].length > 0, CassisCommandFailure.PARAMETER);
        version = 0x0104L + target;
        mode = NORMAL;
    }

    /** RAM reads as zeros, and so does MRAM after the end of its image. */
    byte[] read(boolean mram, int target, long offset, long length) {
        CassisCommandFailure.unless(offset + length <= SIZE, CassisCommandFailure.PARAMETER);
        return Arrays.copyOfRange(
                Arrays.copyOf(mram ? images[target] : new byte[0], (int) (offset + length)), (int) offset, (int)
                        (offset + length));
    }

    private void require(CassisCommand call, boolean fits) {
        int before = mode;
        if (mode != UPDATING || call.number(0) != id || !fits) {
            rollBack();
            throw new CassisCommandFailure(
                    before == NORMAL ? CassisCommandFailure.MODE : CassisCommandFailure.UPDATE_SEQUENCE);
        }
    }
}
