// Statements that hold statements. Once its first word has matched, such a statement always parses, so that no block
// is read twice: a broken header is reported and skipped, and a missing END is reported where it should have been.

Block = ";"* @(!BlockEnd @(Compound / @Simple Terminator / Skipped) ";"*)*

BlockEnd = End / RoutineStart / &{ return reader.endsBlock(here()); }

// The last statement of a block needs no semicolon.
Terminator
  = ";"
  / &BlockEnd
  / &StatementWord !BeforeFault &{ return tokens.startsLine(here()) && reader.lackSemicolon(here()); }

Compound = If / Foreach / Handler / For / While / Loop / Begin / CaseStatement / Label

Open = &{ return reader.open(here() - 1); }

// For a loop whose header ends in LOOP.
Reopen = "LOOP" &{ return reader.reopenAsLoop(); }

// Matches the END of the innermost block, or nothing if that is missing.
Close
  = &{ return reader.closes(here()); } "END" (&{ return reader.endHasKeyword(); } "<any>")?
    { return reader.close(offset()); }
  / Unclosed

Unclosed = &{ return reader.leaveUnclosed(here()); }

LoopEnd = closed:Close label:(&{ return closed; } @EndLabel)? { return label; }

EndLabel = !(StatementWord / "WHEN" / "WITH") @Identifier &(";" / &{ return !tokens.startsLine(here() - 1); })

If
  = "IF" Open head:Branch tail:(Elif @Branch)* otherwise:("ELSE" @Block)? Close
    {
      const branches = [head, ...tail];
      return node(
        branches.every((branch) => branch.condition) ? { kind: "if", branches, otherwise } : { kind: "invalid" },
      );
    }

Elif = "ELIF" / ("ELSIF" / "ELSEIF") { report(faults.foreignElif(tokens.source(offset()))); }

Branch
  = &{ return reader.branch(here() - 1); } condition:(@Expression "THEN" / BrokenCondition) body:Block
    { return { condition, body, start: tokens.starts[offset() - 1], end: tokens.ends[here() - 1] }; }

CaseStatement
  = "CASE" Open operand:(@Expression &("WHEN" / "ELSE") / BrokenCaseOperand) branches:("WHEN" @Branch)*
    otherwise:("ELSE" @Block)? Close
    {
      if (!operand || branches.some((branch) => !branch.condition)) return node({ kind: "invalid" });
      const cases = branches.map(({ condition, body }) => ({ value: condition, body }));
      return node({ kind: "case", operand, branches: cases, otherwise });
    }

Foreach
  = "FOREACH" Open header:(@ForeachHeader HeaderIsWhole / BrokenLoopHeader) body:Block endLabel:LoopEnd
    { return node(header ? { kind: "foreach", ...header, body, endLabel } : { kind: "invalid" }); }

ForeachHeader
  = cursor:(!"SELECT" @Identifier &("WITH HOLD" / "FOR"))? hold:"WITH HOLD"? "FOR"? source:(Execute / SelectStatement)
    { return { cursor, hold: hold !== undefined, source }; }

For
  = "FOR" Open header:(@ForHeader HeaderIsWhole / BrokenLoopHeader) loop:Reopen? body:Block endLabel:LoopEnd
    {
      return node(
        header ? { kind: "for", ...header, loopForm: loop !== undefined, body, endLabel } : { kind: "invalid" },
      );
    }

ForHeader = variable:Identifier ("IN" / "=") items:ForItems { return { variable, items }; }

ForItems
  = !QueryInParentheses "(" @ForItem|1.., ","| ")" !("TO" / "+" / "-" / "*" / "/" / "," / "::" / "||")
  / ForItem|1.., ","|

ForItem
  = from:Expression range:("TO" @Expression @("STEP" @Expression)?)?
    { return range ? { kind: "range", from, to: range[0], step: range[1] } : { kind: "value", value: from }; }

While
  = "WHILE" Open condition:(@Expression HeaderIsWhole / BrokenLoopHeader) loop:Reopen? body:Block endLabel:LoopEnd
    {
      return node(
        condition ? { kind: "while", condition, loopForm: loop !== undefined, body, endLabel } : { kind: "invalid" },
      );
    }

Loop = "LOOP" Open body:Block endLabel:LoopEnd { return node({ kind: "loop", body, endLabel }); }

Begin
  = "BEGIN" !("WORK" / ";" / "TRANSACTION" / "WITHOUT") Open body:Block Close { return node({ kind: "block", body }); }

Handler
  = "ON EXCEPTION" Open header:(@HandlerHeader HeaderIsWhole / BrokenLoopHeader) body:Block Close resume:"WITH RESUME"?
    {
      return node(
        header ? { kind: "onException", ...header, body, resume: resume !== undefined } : { kind: "invalid" },
      );
    }

// SET may also start the handler's first statement, as in SET DEBUG FILE.
HandlerHeader
  = errorCodes:("IN" "(" @ErrorCode|1.., ","| ")")? set:(!("SET" Setting) "SET" @Identifier|1..3, ","|)?
    { return { codes: errorCodes ?? [], set: set ?? [] }; }

ErrorCode = sign:("-" / "+")? code:Integer { return sign === "-" ? -code : code; }

Label = "<<" label:Identifier ">>" { return node({ kind: "label", label }); }
