import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs patterns in Java. src/engine.rs has the protocol. */
final class Driver {
    /** A text that ends a match which backtracks for too long. */
    private static final class Impatient implements CharSequence {
        private final String text;
        private int reads;

        Impatient(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++reads > 10_000_000) {
                throw new IllegalStateException("too much backtracking");
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }
    }

    private Driver() {}

    public static void main(String[] args) {
        new BufferedReader(new InputStreamReader(System.in)).lines().map(Driver::reply).forEach(System.out::println);
    }

    private static String reply(String line) {
        List<String> fields = Arrays.stream(line.split(" ", -1)).skip(1).map(Driver::decoded).toList();
        try {
            Pattern pattern = Pattern.compile(fields.get(0));
            return fields.stream().skip(1).map(text -> run(pattern, text)).collect(Collectors.joining(" "));
        } catch (PatternSyntaxException e) {
            return "error";
        }
    }

    private static String run(Pattern pattern, String text) {
        try {
            Matcher whole = pattern.matcher(new Impatient(text));
            Matcher search = pattern.matcher(new Impatient(text));
            List<String> matches = new ArrayList<>();
            while (search.find()) {
                matches.add(spans(text, search));
            }
            return (whole.matches() ? spans(text, whole) : "") + ":" + String.join(";", matches);
        } catch (RuntimeException | StackOverflowError e) {
            return "?";
        }
    }

    private static String spans(String text, Matcher found) {
        return IntStream.rangeClosed(0, found.groupCount())
                .mapToObj(it -> found.start(it) < 0 ? "" : bytes(text, found.start(it)) + "-" + bytes(text, found.end(it)))
                .collect(Collectors.joining(","));
    }

    /** Half of a surrogate pair counts as two bytes. */
    private static int bytes(String text, int end) {
        return text.chars().limit(end).map(c -> c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate((char) c) ? 2 : 3).sum();
    }

    private static String decoded(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
    }
}
