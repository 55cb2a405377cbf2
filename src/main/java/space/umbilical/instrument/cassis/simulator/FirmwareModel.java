package space.umbilical.instrument.cassis.simulator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import space.umbilical.bits.Checksum;
import space.umbilical.simulation.SimulatedFault;

/** The two software memories, and the update procedure of 3.9, which writes the second one. */
final class FirmwareModel {
    static final int SAFE = 0;
    static final int NORMAL = 1;
    static final int UPDATING = 2;

    private static final int FRAME_BYTES = 46;
    private static final int MEMORY_BYTES = 1 << 22;

    final SimulatedFault corruption = new SimulatedFault("bad-update", "Spoil the software image as it is uploaded");

    int mode = NORMAL;
    long updated;
    long version = 0x0104;

    private final byte[][] images = {new byte[4096], new byte[0]};
    private final BitSet frames = new BitSet();
    private byte[] upload = {};
    private long id;

    FirmwareModel() {
        new Random(5).nextBytes(images[0]);
    }

    void initiate(CassisCommand command) {
        CassisCommandFailure.throwUnless(mode == SAFE, CassisCommandFailure.MODE);
        command.choice(2, 2);
        CassisCommandFailure.throwUnless(
                command.number(3) > 0 && command.number(1) == (command.number(3) + FRAME_BYTES - 1) / FRAME_BYTES,
                CassisCommandFailure.PARAMETER);
        id = command.number(0);
        upload = new byte[(int) command.number(3)];
        frames.clear();
        mode = UPDATING;
    }

    void upload(CassisCommand command) {
        int frame = (int) command.number(1);
        requireUpdate(command, FRAME_BYTES * frame < upload.length);
        System.arraycopy(
                command.bytes(2),
                0,
                upload,
                FRAME_BYTES * frame,
                Math.min(FRAME_BYTES, upload.length - FRAME_BYTES * frame));
        frames.set(frame);
        if (corruption.isOn()) {
            upload[FRAME_BYTES * frame] ^= 1;
        }
    }

    /** A differential image is stored as it is: the ICD does not give its format. */
    void perform(CassisCommand command, double now) {
        requireUpdate(command, FRAME_BYTES * frames.nextClearBit(0) >= upload.length);
        mode = SAFE;
        CassisCommandFailure.throwUnless(
                Arrays.equals(Checksum.MD5.digest(upload, 0, upload.length), command.bytes(1)),
                CassisCommandFailure.HASH);
        images[1] = upload;
        updated = CassisModel.timeCode(now);
    }

    void rollBack() {
        mode = mode == UPDATING ? SAFE : mode;
    }

    void boot(int target) {
        CassisCommandFailure.throwUnless(images[target].length > 0, CassisCommandFailure.PARAMETER);
        version = 0x0104L + target;
        mode = NORMAL;
    }

    /** RAM reads as zeros, and so does MRAM after the end of its image. */
    byte[] read(boolean mram, int target, long offset, long length) {
        CassisCommandFailure.throwUnless(offset + length <= MEMORY_BYTES, CassisCommandFailure.PARAMETER);
        return Arrays.copyOfRange(
                Arrays.copyOf(mram ? images[target] : new byte[0], (int) (offset + length)), (int) offset, (int)
                        (offset + length));
    }

    private void requireUpdate(CassisCommand command, boolean fits) {
        int before = mode;
        if (mode != UPDATING || command.number(0) != id || !fits) {
            rollBack();
            throw new CassisCommandFailure(
                    before == NORMAL ? CassisCommandFailure.MODE : CassisCommandFailure.UPDATE_SEQUENCE);
        }
    }
}
