/* `java Main FILE [tree]`: ANTLR at its quickest, with no tree unless one is asked for, and with the
 * full stack only if SLL prediction fails. generate.sh fills in the three names between @ signs. */
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

public class Main {
    public static void main(String[] arguments) throws Exception {
        boolean wantsTree = arguments.length > 1;
        String text = new String(Files.readAllBytes(Paths.get(arguments[0])), StandardCharsets.UTF_8);
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        @PARSER@ parser = new @PARSER@(new CommonTokenStream(new @LEXER@(CharStreams.fromString(text))));
        parser.setBuildParseTree(wantsTree);
        parser.setErrorHandler(new BailErrorStrategy());
        parser.removeErrorListeners();
        parser.getInterpreter().setPredictionMode(wantsTree ? PredictionMode.LL : PredictionMode.SLL);
        ParserRuleContext tree;
        try {
            tree = parser.@START@();
        } catch (ParseCancellationException failure) {
            parser.reset();
            parser.getInterpreter().setPredictionMode(PredictionMode.LL);
            tree = parser.@START@();
        }
        if (wantsTree) {
            System.out.write(tree.toStringTree(parser).getBytes(StandardCharsets.UTF_8));
            System.out.println();
        }
    }
}
