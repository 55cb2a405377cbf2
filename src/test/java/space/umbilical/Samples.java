package space.umbilical;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.commanding.SequenceExecution;

/** Packets of each built-in instrument at work, to be framed, cut and spoilt. They are inputs, and never expected values. */
public final class Samples {
    private static final Map<Rig, List<String>> WORK = Map.of(
            Rig.MERMAG, List.of("ZME01701"),
            Rig.SESAME, List.of("CAS_HC", "DIM_PC", "COM_HK", "PP_HC"),
            Rig.MARSIS,
                    List.of("SIS_OST_TC Start=0 Data=000004002900000000000000000000400C00000000000000", "SECOND_BOOT"),
            Rig.PTOLEMY, List.of("Select_Instrument_Checkout", "Dump_memory Memory=PROM Page=0 Offset=0 Length=200"),
            Rig.CASSIS,
                    List.of(
                            "SET_TABLE Table=1 T_exp=5 Num_exp=30 Step_exp=200000 RIOC_Freq=1 Num_win=1 Win1_EndCol=39 Win1_EndRow=19",
                            "TAKE_IMAGE Timestamp=0 Table=1",
                            "DUMP Type=Table Target=1 Length=53"));
    private static final Map<Rig, List<PacketRecord>> MADE = new ConcurrentHashMap<>();

    private Samples() {}

    /** In their order on the line, and the reassembled ones among them. */
    public static List<PacketRecord> packetRecords(Rig rig) {
        return MADE.computeIfAbsent(rig, key -> {
            Device device = rig.device(false);
            run(device, 8);
            WORK.get(rig)
                    .forEach(call -> assertThat(Rig.send(device, call).state())
                            .as(call)
                            .isEqualTo(SequenceExecution.State.DONE));
            run(device, rig == Rig.MARSIS ? 130 : 30);
            return device.packets().all();
        });
    }

    public static List<byte[]> packets(Rig rig) {
        return packetRecords(rig).stream()
                .filter(packetRecord -> !packetRecord.isReassembled())
                .map(PacketRecord::bytes)
                .toList();
    }
}
