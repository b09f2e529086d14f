// The tactic language. Dafny code is only bracket-matched here; Dafny's own parser reads it.
grammar Tactics;

@lexer::members {
  // A recursive rule for nested comments would take exponential time.
  private void finishComment() {
    for (int depth = 1; depth > 0; ) {
      if (_input.LA(1) == EOF) {
        setText("/*");
        return;
      }
      boolean opens = _input.LA(1) == '/' && _input.LA(2) == '*';
      boolean closes = _input.LA(1) == '*' && _input.LA(2) == '/';
      depth += opens ? 1 : closes ? -1 : 0;
      _input.seek(_input.index() + (opens || closes ? 2 : 1));
    }
    skip();
  }
}

library : definition* EOF ;
step : tactic EOF ;

definition : role? NAME ('(' (parameter (',' parameter)* ELLIPSIS?)? ')')? ':=' tactic ;
role : MARK ('(' NUMBER ')')? ;
parameter : NAME | VARIABLE ;

tactic
  : 'when' condition 'then' tactic      # when
  | 'for' VARIABLE 'in' operand 'do' tactic  # forCode
  | 'for' MARK 'in' position 'do' tactic     # forPositions
  | primary instantiation? (';' tactic)?     # sequence
  ;

primary
  : pattern IMPLIES pattern                              # rewriteRule
  | 'match' pattern                                      # match
  | name=('or' | 'orelse') '(' tactic (',' tactic)+ ')'  # choice
  | name=('try' | 'repeat' | 'solves' | 'anew') '(' tactic ')'  # wrapper
  | 'done' ('(' ')')?                                    # done
  | NAME ('(' list ')')?                                 # call
  | '(' tactic ')'                                       # group
  ;

instantiation : '[' (instance (',' instance)*)? ']' ;
instance : position | VARIABLE ':=' code (',' binders)* ;

// The rest of a quantifier whose variables are separated by commas.
binders : NAME ~('(' | ')' | '[' | ']' | '{' | '}' | ',') piece* | NAME ;

position : MARK | NAME '(' (position | (STRING ',')? NUMBER (',' NUMBER)*) ')' ;

condition : conjunction ('or' conjunction)* ;
conjunction : test ('and' test)* ;
test
  : 'not' test                                           # negation
  | '(' condition ')'                                    # nested
  | operand 'is' not='not'? NAME                         # property
  | operand 'in' operand                                 # membership
  | operand op=('=' | '==' | '!=') expected              # comparison
  ;
operand : VARIABLE | (NAME | FUNCTION) ('(' list ')')? ;
expected : (bracketed | ~('(' | ')' | '[' | ']' | '{' | '}' | 'then' | 'and' | 'or'))+ ;

pattern : '{' '{' list '}' '}' ;
list : code? (',' code?)* ;
code : piece+ ;
piece : bracketed | ~('(' | ')' | '[' | ']' | '{' | '}' | ',') ;
bracketed : '(' list ')' | '[' list ']' | '{' list '}' ;

IMPLIES : '==>' | '\u27F9' ;
REWRITES : '-->' | '\u27F6' ;
ELLIPSIS : '...' ;
NAME : [A-Za-z_] WORD* ('-' WORD+)* ;
VARIABLE : '?' [A-Za-z_] WORD* ;
MARK : '@' WORD+ ('-' WORD+)* ;
FUNCTION : '#' [a-z]+ ;
NUMBER : [0-9]+ ;
STRING : '"' ('\\' . | ~["\\\r\n])* '"' | '@"' ('""' | ~'"')* '"' ;
CHARACTER : '\'' ('\\' . | ~['\\\r\n]) '\'' ;
SCOPE : '::' ;
LINE_COMMENT : '//' ~[\r\n]* -> skip ;
// One that is not closed stays a token, which takes the rest of the text and so is reported.
COMMENT : '/*' { finishComment(); } ;
SPACE : [ \t\r\n\uFEFF]+ -> skip ;
OTHER : . ;

fragment WORD : [A-Za-z0-9_'?] ;
