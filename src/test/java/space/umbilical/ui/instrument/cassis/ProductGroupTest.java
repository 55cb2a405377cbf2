package space.umbilical.ui.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.instrument.cassis.ImagingTable;
import space.umbilical.instrument.cassis.ReassembledProduct;

class ProductGroupTest {
    private static final int IMAGE_BYTES = 1280;
    private static final List<Packet> PACKETS = receiveDumpAndImage();

    private final List<ProductGroup> groups = new ArrayList<>();

    /** Returns a table dump and an image of 64 by 10 pixels from the simulator. */
    private static List<Packet> receiveDumpAndImage() {
        Device device = Rig.CASSIS.device(false);
        try {
            CommandRequest table = Rig.call(
                    "SET_TABLE Table=3 T_exp=500 Num_exp=1 Step_exp=200000 RIOC_Freq=1 Num_win=1 Win1_EndCol=63 Win1_EndRow=10");
            Fixtures.complete(
                    device, ImagingTable.sequence(table, device.instrument().commands(), true, "now + 1 s"));
            Fixtures.run(device, 5);
            return device.measurements().all().stream()
                    .map(measurement -> measurement.decode(device.instrument().telemetry()))
                    .toList();
        } finally {
            device.bench().close();
        }
    }

    private void add(String kind, long id, int window, int exposure) {
        Packet packet = PACKETS.stream()
                .filter(candidate -> candidate.is(kind))
                .findFirst()
                .orElseThrow();
        ProductGroup.addTo(groups, new ReassembledProduct(packet, id, window, exposure, 0), 0);
    }

    private List<String> outline() {
        return groups.stream()
                .map(group ->
                        "id " + group.first().id() + ": " + group.products().size())
                .toList();
    }

    @Test
    void productsAreGroupedByIdWithTheNewestGroupFirst() {
        add("IMAGE", 7, 1, 0);
        add("IMAGE", 8, 1, 0);
        add("IMAGE", 7, 2, 0);
        assertThat(outline()).containsExactly("id 8: 1", "id 7: 2");
        assertThat(groups.get(1).windowCount()).isEqualTo(2);
        assertThat(groups.get(1).exposureCount()).isEqualTo(1);
    }

    @Test
    void aRepeatedWindowAndExposureStartsAnotherImage() {
        add("IMAGE", 7, 1, 0);
        add("IMAGE", 7, 1, 0);
        add("IMAGE", 7, 1, 1);
        assertThat(outline()).containsExactly("id 7: 2", "id 7: 1");
    }

    @Test
    void aDumpIsAlwaysAGroupOfItsOwn() {
        add("IMAGE", 7, 1, 0);
        add("TABLE_DUMP", 7, 0, 0);
        add("IMAGE", 7, 1, 1);
        assertThat(outline()).containsExactly("id 7: 1", "id 7: 1", "id 7: 1");
    }

    @Test
    void anImageIsIncompleteWhileAnExposureOrAWindowIsMissing() {
        add("IMAGE", 7, 1, 0);
        add("IMAGE", 7, 1, 2);
        assertThat(groups.get(0).isComplete()).isFalse();
        add("IMAGE", 7, 1, 1);
        assertThat(groups.get(0).isComplete()).isTrue();
        add("IMAGE", 7, 2, 0);
        assertThat(groups.get(0).isComplete()).isFalse();
    }

    @Test
    void trimmingDropsTheOldestGroupAndThenTheOldestProducts() {
        add("IMAGE", 7, 1, 0);
        add("IMAGE", 8, 1, 0);
        add("IMAGE", 8, 1, 1);
        ProductGroup.trim(groups, 3 * IMAGE_BYTES);
        assertThat(outline()).containsExactly("id 8: 2", "id 7: 1");
        ProductGroup.trim(groups, 2 * IMAGE_BYTES);
        assertThat(outline()).containsExactly("id 8: 2");
        ProductGroup.trim(groups, IMAGE_BYTES);
        assertThat(groups.get(0).products())
                .extracting(ReassembledProduct::exposure)
                .containsExactly(1);
    }
}
