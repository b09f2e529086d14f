package dtac.cli.print;

import dtac.service.report.Message;

/** What a SARIF viewer shows about a kind of message. */
record SarifRule(String summary, String detail, String help) {
  static SarifRule of(String kind) {
    return switch (kind) {
      case "syntax" ->
          new SarifRule(
              "The program does not parse.",
              "Nothing in it is verified until it does.",
              "Correct the text at the first such error; later ones may follow from it.");
      case "resolution" ->
          new SarifRule(
              "A name, a type or a rule of the language is misused.",
              "Nothing in the program is verified until it resolves.",
              "Correct what the message names. 'dtac resolve FILE' checks this without verifying.");
      case "warning" ->
          new SarifRule(
              "The program is legal but suspect.",
              "A warning fails the run unless warnings are allowed.",
              "Correct what the message names, or give --allow-warnings.");
      case Message.ADVICE ->
          new SarifRule(
              "An option or a pattern does not do what it seems to.",
              "The run goes on, but may not check what you meant it to.",
              "Correct or remove it, on the command line or in the project file.");
      case "unsupported" ->
          new SarifRule(
              "dtac cannot judge this construct.",
              "The code that holds it is neither proved nor refuted.",
              "Write it in another way, or check that code with Dafny.");
      default ->
          new SarifRule(
              "A check of the kind '" + kind + "' could not be proved.",
              "Either it can fail, or its proof needs a hint such as an invariant or a lemma.",
              "'dtac verify --extract-counterexample FILE' looks for an input on which it fails, 'dtac goals FILE' shows what is known there, and 'dtac prove FILE' searches for hints.");
    };
  }
}
