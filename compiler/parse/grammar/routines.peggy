// A routine always parses: what is wrong inside it is reported to the reader, and skipped.

Routine
  = OpenRoutine head:RoutineHead header:(RoutineHeader / BrokenHeader) external:External? body:Block end:RoutineEnd
    documents:("DOCUMENT" @String|1.., ","|)? listing:("WITH LISTING IN" @String)?
    {
      reader.inRoutine = false;
      const unnamed = external ? undefined : header.parameters.find((parameter) => parameter.name === "");
      if (unnamed) reader.report(faults.incompleteParameter().at(unnamed));
      if (external && body.length > 0) reader.report(faults.externalWithBody().at(body[0]));
      const endKind = end ?? { routineKind: head.routineKind, ...tokens.span(here() - 1) };
      const kept = header.incomplete ? [node({ kind: "invalid" })] : body;
      return node({ kind: "routine", ...head, ...header, endKind, body: kept, external, documents: documents ?? [], listing });
    }

OpenRoutine = &{ return reader.openRoutine(here()); }

RoutineHead
  = "CREATE" replace:"OR REPLACE"? dba:"DBA"? routineKind:("PROCEDURE" / "FUNCTION") ifNotExists:IfNotExists
    { return { routineKind, dba: dba !== undefined, orReplace: replace !== undefined, ifNotExists }; }

RoutineHeader
  = name:ObjectName "(" parameters:Parameter|.., ","| ")" referencing:Referencing? returns:Returns?
    specific:(";"? "SPECIFIC" @ObjectName)? modifiers:(";"? "WITH" "(" @Modifier|1.., ","| ")")? HeaderEnd
    { return { name, parameters, referencing, returns: returns ?? [], specific, modifiers: modifiers ?? [] }; }

HeaderEnd = ";"+ / &(StatementWord / "EXTERNAL" / "<<" / "WITH" Word / End)

BrokenHeader
  = name:(&{ return true; } { return reader.routineName(here()); }) &{ return reader.fail(reader.routineStart); }
    (&{ return reader.isBeforeFault(here()); } "<any>" / !(";" / Resumption) "<any>")* ";"*
    { return { name, parameters: [], returns: [], modifiers: [], incomplete: true }; }

// The parameters of an external routine need no names.
Parameter
  = mode:(@ParameterMode !ParameterEnd &(Word ParameterType))? !"DOUBLE PRECISION" name:Identifier type:ParameterType
    value:Default? &ParameterEnd
    { return { ...name, mode: mode ?? "in", ...type, default: value }; }
  / mode:ParameterMode? type:ParameterType value:Default? { return node({ name: "", mode: mode ?? "in", ...type, default: value }); }

ParameterEnd = "," / ")"

ParameterType
  = "REFERENCES" &("BYTE" / "TEXT") type:TypeName { return { type, references: true }; }
  / !"DEFAULT" type:VariableType { return { type, references: false }; }

Default = "DEFAULT" @Constant

Referencing = names:Correlations "FOR" table:ObjectName { return { ...names, table }; }

Returns = ";"? ("RETURNING" / "RETURNS") @Result|1.., ","|

Result = !("DEFINE" Word) result:ParameterType name:("AS" @Identifier)? { return { type: result.type, name }; }

Modifier
  = negated:"NOT"? name:Word value:("=" @(String / SignedNumber / routine:ObjectName { return routine.name; }))?
    { return node({ name: negated ? `not ${name}` : name, value }); }

External
  = "EXTERNAL NAME" name:String "LANGUAGE" language:Word ("PARAMETER STYLE" Word)? ("NOT"? "VARIANT")? ";"?
    { return { name, language }; }

RoutineEnd
  = "END" @(routineKind:("PROCEDURE" / "FUNCTION") { return node({ routineKind }); })
  / &{ return reader.leaveUnclosed(here()); } { return undefined; }
