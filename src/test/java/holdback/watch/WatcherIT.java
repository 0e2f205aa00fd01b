package holdback.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real watcher processes on real folders. */
class WatcherIT {
    @TempDir
    Path temporary;

    private Path folder;
    private Path log;
    private Process watcher;

    @BeforeEach
    void makeFolder() throws IOException {
        folder = Files.createDirectory(temporary.resolve("buying"));
        log = temporary.resolve("log");
    }

    @AfterEach
    void kill() throws InterruptedException {
        watcher.destroyForcibly().waitFor();
    }

    private void start() throws Exception {
        long before = lines("watching");
        watcher = Tools.holdback(List.of(), "watch", folder, "--json")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        Tools.await("the watcher", () -> lines("watching") > before);
    }

    private long lines(String containing) throws IOException {
        return Files.exists(log)
                ? Files.readAllLines(log).stream()
                        .filter(line -> line.contains(containing))
                        .count()
                : 0;
    }

    private static byte[] withBudget(double budget) {
        return Books.plain().set("Settings!B2", budget).bytes();
    }

    private void drop(String name, byte[] content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), content);
    }

    private void awaitResult(String name) throws Exception {
        Tools.await(name, () -> Files.exists(folder.resolve("results").resolve(name)));
    }

    private JsonNode json(String stem) throws IOException {
        return Ask.parse(Files.readAllBytes(folder.resolve("results/" + stem + ".plan.json")));
    }

    private Map<String, FileTime> workbooks() throws IOException {
        Map<String, FileTime> found = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("results"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".xlsx")).toList()) {
                found.put(file.getFileName().toString(), Files.getLastModifiedTime(file));
            }
        }
        return found;
    }

    private String status() throws IOException {
        return Files.readString(folder.resolve("results/_status.txt"));
    }

    @Test
    void twoHundredWorkbooksSurviveRepeatedKills() throws Exception {
        for (int k = 0; k < 200; k++) {
            drop("book" + k + ".xlsx", withBudget(50_000 + k));
        }
        Random random = new Random(1);
        for (int kill = 0; kill < 5; kill++) {
            start();
            long done = lines("planned ");
            Tools.await("progress", () -> lines("planned ") > done + 2);
            Thread.sleep(random.nextInt(200));
            kill();
            for (String name : workbooks().keySet()) {
                assertEquals(
                        "Summary",
                        Books.of(Files.readAllBytes(folder.resolve("results/" + name)))
                                .names()
                                .get(0));
            }
        }
        start();
        Tools.await("all results", () -> workbooks().size() == 200 && status().contains("Done (200)"));
        for (int k = 0; k < 200; k++) {
            assertEquals(50_000 + k, json("book" + k).get("budget").asInt());
        }
        Map<String, FileTime> finished = workbooks();
        kill();
        long planned = lines("planned ");
        drop("late.xlsx", withBudget(1000));
        start();
        Tools.await("the late one", () -> status().contains("Done (201)"));
        assertEquals(planned + 1, lines("planned "));
        assertTrue(workbooks().entrySet().containsAll(finished.entrySet()));
        watcher.destroy();
        assertEquals(0, watcher.waitFor());
        assertTrue(status().contains("was stopped"));
        try (Stream<Path> all = Files.walk(folder)) {
            assertEquals(
                    List.of(),
                    all.filter(file -> file.toString().endsWith(".tmp")).toList());
        }
    }

    @Test
    void itWaitsOutSlowCopiesAndIgnoresWhatIsNotAnInput() throws Exception {
        start();
        byte[] book = withBudget(60_000);
        Path outside = Files.createDirectory(temporary.resolve("outside"));
        Files.createSymbolicLink(folder.resolve("linked.xlsx"), Files.write(outside.resolve("secret.xlsx"), book));
        Files.createSymbolicLink(folder.resolve("elsewhere"), outside);
        for (String noise :
                List.of("~$slow.xlsx", ".~lock.slow.xlsx#", ".hidden/a.xlsx", "4F2A9B10", "a.tmp", "Thumbs.db")) {
            drop(noise, book);
        }
        drop("notes.txt", "not a workbook".getBytes(UTF_8));
        try (OutputStream slow = Files.newOutputStream(folder.resolve("slow.xlsx"))) {
            for (int part = 0; part < 3; part++) {
                Thread.sleep(2200);
                slow.write(Arrays.copyOfRange(book, part * book.length / 3, (part + 1) * book.length / 3));
            }
        }
        awaitResult("slow.plan.xlsx");
        assertEquals(
                Set.of("notes.problems.xlsx", "slow.plan.xlsx"), workbooks().keySet());
        assertEquals(1, lines("refused "));

        // Excel saves by writing a temporary file, deleting the original, and renaming.
        drop("9C31D000", withBudget(61_000));
        Files.delete(folder.resolve("slow.xlsx"));
        Thread.sleep(600);
        Files.move(folder.resolve("9C31D000"), folder.resolve("slow.xlsx"));
        Tools.await("the new plan", () -> json("slow").get("budget").asInt() == 61_000);

        Tools.Ran second = Tools.run(Tools.holdback(List.of(), "watch", folder));
        assertEquals(1, second.status());
        assertTrue(second.output().contains("Another watcher is already running"), second.output());
    }

    @Test
    void aSeasonInOnePlannersSubfolder() throws Exception {
        start();
        drop("anna/buy.xlsx", Books.plain().set("Costs!E2", 48).bytes());
        awaitResult("anna/buy.problems.xlsx");
        drop("anna/buy.xlsx", withBudget(68_000));
        awaitResult("anna/buy.plan.xlsx");
        Tools.await("the problems to go", () -> !Files.exists(folder.resolve("results/anna/buy.problems.xlsx")));

        Path result = folder.resolve("results/anna/buy.plan.xlsx");
        byte[] withSignals =
                Books.of(Files.readAllBytes(result)).set("Signals!E5", 1500).bytes();
        Books cleared = Books.of(Files.readAllBytes(result));
        Files.write(result, Books.of(withSignals).set("Signals!E5", "high").bytes());
        awaitResult("anna/buy.plan.problems.xlsx");
        Files.write(result, cleared.bytes());
        Tools.await(
                "the undone edit's answer", () -> !Files.exists(folder.resolve("results/anna/buy.plan.problems.xlsx")));
        Files.write(result, withSignals);
        Tools.await(
                "the second order",
                () -> json("anna/buy.plan").path("stage").asText().equals("second"));
        drop("anna/buy.plan.xlsx", withSignals);
        awaitResult("anna/buy.plan.xlsx.plan.xlsx");

        drop("anna/buy.xlsx", withBudget(50_000));
        awaitResult("anna/buy.plan (2).xlsx");
        assertArrayEquals(withSignals, Files.readAllBytes(result));
    }

    @Test
    void itCarriesOnAfterTheShareOrItsResultsFolderFails() throws Exception {
        drop("before.xlsx", withBudget(60_000));
        start();
        Tools.await("the first plan", () -> lines("planned ") == 1);
        Path away = Files.move(folder, temporary.resolve("away"));
        Tools.await("the complaint", () -> lines("cannot use the folder") == 1);
        assertFalse(Files.exists(folder));
        Path obstacle = Files.createFile(away.resolve("results/bo"));
        Files.move(away, folder);
        drop("bo/after.xlsx", withBudget(61_000));
        Tools.await("the failed delivery", () -> lines("will be tried again") == 1);
        Files.delete(folder.resolve(away.relativize(obstacle)));
        Tools.await("the second plan", () -> lines("planned bo/after") == 1);
        assertEquals(2, lines("planned "));
    }
}
