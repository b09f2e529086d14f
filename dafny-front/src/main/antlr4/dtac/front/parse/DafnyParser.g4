// Dafny 4.11, with the old spellings of Dafny 1 and the "..." of tactic patterns.
//
// Every choice is made on one token (see OneTokenPrediction): the first alternative that can begin
// with it, and whose leading predicate holds, is taken; loops and options are greedy. So the order
// of alternatives matters, and all further lookahead is in the predicates of ParserBase.
//
// The rules are generous. What has a better message than "unexpected token" (a misplaced modifier
// or clause, a bad operator chain) is refused by the tree builders.
parser grammar DafnyParser;

options { tokenVocab = DafnyLexer; superClass = ParserBase; }

// Entry points

file: include* declaration* EOF;
onlyDeclaration: declaration EOF;
onlyStatements: statement* EOF;
onlySpecs: spec[CLAUSE]* EOF;
onlyExpression: expression[ANYTHING] EOF;
onlyType: type[false] EOF;

include: 'include' STRING_LITERAL;

// Names and attributes

identifier: IDENTIFIER | 'least' | 'greatest' | 'older' | 'opaque' | 'inductive';
name: IDENTIFIER | 'least' | 'greatest' | 'older' | 'opaque' | 'inductive' | DIGITS;
path: name ('.' name)*;

attribute: '{:' word=. expressions? '}';
atAttribute: '@' identifier arguments?;

// Declarations

declaration locals [dtac.front.syntax.Decl built]
  @after { finishDeclaration($ctx); }
  : atAttribute* modifier*
    ( moduleDecl | importDecl | exportDecl | classDecl | datatypeDecl | newtypeDecl | typeDecl
    | iteratorDecl | fieldDecl | constDecl | {atFunction()}? functionDecl | methodDecl
    )
  ;

modifier: 'abstract' | 'replaceable' | 'ghost' | 'static' | 'opaque';
body: '{' declaration* '}';

moduleDecl: 'module' attribute* own=path (relation=('refines' | 'replaces') base=path)? body;

importDecl
  : 'import' 'opened'? ({second(EQUALS) || second(COLON)}? alias=name ('=' | ':'))? path
    ('`' (exports+=name | '{' exports+=name (',' exports+=name)* '}'))? ';'?
  ;

exportDecl: 'export' ({!first(OPAQUE) || !atDeclaration()}? name)? '...'? (exportClause ','?)*;
exportClause
  : ('provides' | 'reveals' | 'extends') ('*' | path ({secondIsName()}? ',' path)*)
  ;

classDecl: ('class' | 'trait') attribute* identifier typeParameters? (parents | '...')? body;
parents: 'extends' type[false] (',' type[false])*;

datatypeDecl
  : ('datatype' | 'codatatype') attribute* identifier typeParameters? parents?
    ('=' ('...' | constructors) | '...') body? ';'?
  ;
constructors: '|'? constructor ('|' constructor)*;
constructor: (attribute | atAttribute)* 'ghost'? attribute* name parameters?;

newtypeDecl
  : 'newtype' attribute* identifier typeParameters? parents?
    ('=' ('...' ({!atDeclaration()}? typeDefinition)? | typeDefinition) | '...') body? ';'?
  ;

typeDecl
  : 'type' attribute* identifier characteristics* typeParameters?
    ('=' typeDefinition | (parents | '...')? body?) ';'?
  ;

typeDefinition
  : {second(COLON) || second(BAR)}? binder '|' expression[BEFORE_SEMICOLON]
    ({atWitness()}? witness)?
  | type[false] ({atWitness()}? witness)?
  ;
witness
  : 'ghost' 'witness' expression[BEFORE_SEMICOLON]
  | 'witness' starOrExpression[BEFORE_SEMICOLON]
  ;

iteratorDecl: 'iterator' attribute* identifier signature spec[CLAUSE]* block?;

fieldDecl: 'var' attribute* field (',' field)* ';'?;
field: name ':' type[false];

constDecl
  : 'const' attribute* name (':' type[false])? '...'? (':=' expression[BEFORE_SEMICOLON])? ';'?
  ;

functionDecl
  : (flavour? ('function' | 'predicate') old='method'? | 'copredicate') attribute* name signature
    (':' ({atNamedResult()}? '(' parameter ')' | type[false]))?
    spec[CLAUSE]* (functionBody ('by' 'method' block)?)?
  ;
functionBody: '{' expression[ANYTHING] '}';

methodDecl
  : ('method' | 'constructor' | flavour? 'lemma' | 'colemma') attribute* name? signature
    spec[CLAUSE]* block?
  ;

flavour: 'twostate' | 'least' | 'greatest' | 'inductive';

signature
  : typeParameters? ('[' prefixType=('nat' | 'ORDINAL') ']')? ins=parameters
    (('returns' | 'yields') outs=parameters)?
  | '...'
  ;

parameters: '(' (parameter (',' parameter)*)? ')';
parameter
  : attribute* ({!second(COLON)}? parameterModifier)* ({second(COLON)}? name ':')? type[false]
    (':=' expression[ANYTHING])?
  ;
parameterModifier: 'ghost' | 'new' | 'nameonly' | 'older';

typeParameters: '<' typeParameter (',' typeParameter)* '>';
typeParameter
  : variance=('+' | '*' | '!' | '-')? identifier characteristics* ('extends' type[false])*
  ;
characteristics: '(' characteristic (',' characteristic)* ')';
characteristic: '==' | DIGITS | '!' 'new';

// Specifications

spec[int allow]: clause[$allow] ';'? | {patterns}? '...';

clause[int allow]
  : 'yield'? keyword=('requires' | 'ensures' | 'invariant') attribute*
    ({second(COLON)}? name ':')? expression[$allow]
  | keyword=('reads' | 'modifies' | 'decreases') attribute* frames[$allow]
  ;

// A statement without a body may be followed by "yield" or "...;", which begin no clause here.
statementSpecs[int allow]: ({!first(YIELD) && (patterns || !first(ELLIPSIS))}? spec[$allow])*;

frames[int allow]: frame[$allow] (',' frame[$allow])*;
frame[int allow]: starOrExpression[$allow] ('`' name)? | '`' name;
starOrExpression[int allow]: '*' | expression[$allow];

// Types. After "as" or "is", a "<" may also be a comparison.

type[boolean inExpression]
  : (builtinType | namedType[$inExpression] | tupleType | {patterns}? '...')
    (arrow=('->' | '-->' | '~>') type[$inExpression])?
  ;

builtinType
  : 'bool' | 'char' | 'int' | 'nat' | 'real' | 'ORDINAL' | 'string' | 'object' | 'object?'
  | BITVECTOR
  ;

namedType[boolean inExpression]
  : ('set' | 'iset' | 'multiset' | 'seq' | 'map' | 'imap' | ARRAY)
    ({atTypeArguments($inExpression)}? typeArguments)?
  | segment[$inExpression] ('.' segment[$inExpression])*
  ;
segment[boolean inExpression]
  : (identifier | DIGITS) ({atTypeArguments($inExpression)}? typeArguments)?
  ;
typeArguments: '<' type[false] (',' type[false])* '>';

tupleType: '(' (tupleComponent (',' tupleComponent)*)? ')';
tupleComponent: 'ghost'? type[false];

// Statements

statement
  : block | labelled | attributed | varStatement | ifStatement | whileStatement | forStatement
  | matchStatement | jump | returnStatement | assertStatement | assumeStatement | expectStatement
  | printStatement | revealStatement | forallStatement | calcStatement | modifyStatement
  | newStatement | ellipsisStatement | {atOpaqueBlock()}? opaqueBlock | update
  ;

block: '{' statement* '}';
labelled: 'label' name ':' statement?;
attributed: atAttribute+ statement;
ending: ';' | 'by' block;

varStatement
  : 'ghost'? 'var'
    ( {first(LPAREN) || second(LPAREN)}? singlePattern ':=' expression[BEFORE_SEMICOLON]
    | local (',' local)* attribute* assignment?
    )
    ending
  ;
local: attribute* binder;
binder: identifier (':' type[false])?;

update: (target (',' target)* (assignment | attribute*) | {first(OR_FAIL)}? assignment) ending;
target: (nameSegment | atom suffix) ({!atNextAttribute()}? suffix)*;

assignment
  : op=':=' rhs (',' rhs)*
  | op=':|' ('assume' attribute*)? expression[BEFORE_SEMICOLON]
  | op=':-' (keyword=('expect' | 'assert' | 'assume') attribute*)? rhs (',' rhs)*
  ;

rhs: (allocation | starOrExpression[BEFORE_SEMICOLON]) attribute*;
allocation
  : 'new' type[false]?
    ( '[' sizes=expressions? ']'
      ('(' expression[ANYTHING] ')' | opener='[' elements=expressions? ']')?
    | arguments
    )?
  ;

ifStatement
  : 'if' attribute*
    ( {atAlternatives()}? alternatives
    | ({atBindings()}? bindings)? guard then=block ('else' (ifStatement | attribute* otherwise=block))?
    )
  ;
bindings: binder (',' binder)* attribute* ':|';
guard: {second(STAR)}? '(' '*' ')' | starOrExpression[ANYTHING];
alternatives: '{' alternative* '}' | alternative+;
alternative
  : 'case' attribute* ({atBindings()}? bindings)? expression[ANYTHING & ~LAMBDA] '=>' statement*
  ;

whileStatement
  : 'while' attribute*
    ( {atAlternatives() || atLoopSpec()}? statementSpecs[BEFORE_SEMICOLON] alternatives
    | guard statementSpecs[BEFORE_SEMICOLON] (block | omittedBody)?
    )
  ;

omittedBody: '...' ';'?;

forStatement
  : 'for' attribute* binder ':=' expression[CLAUSE] direction=IDENTIFIER starOrExpression[CLAUSE]
    statementSpecs[BEFORE_SEMICOLON] block?
  ;

matchStatement
  : 'match' attribute* expression[ANYTHING] ('{' statementCase* '}' | statementCase*)
  ;
statementCase: 'case' attribute* pattern '=>' statement*;

jump: ('break'+ 'continue'? | 'continue') attribute* name? ';';
returnStatement: ('return' | 'yield') attribute* (rhs (',' rhs)*)? ';';

assertStatement
  : 'assert' attribute* ({second(COLON)}? name ':')? expression[BEFORE_SEMICOLON] ending
  ;
assumeStatement: 'assume' attribute* expression[BEFORE_SEMICOLON] ';';
expectStatement
  : 'expect' attribute* expression[BEFORE_SEMICOLON] (',' expression[BEFORE_SEMICOLON])? ';'
  ;
printStatement: 'print' expression[BEFORE_SEMICOLON] (',' expression[BEFORE_SEMICOLON])* ';';
revealStatement
  : ('reveal' | 'hide') ('*' | expression[BEFORE_SEMICOLON] (',' expression[BEFORE_SEMICOLON])*) ';'
  ;

forallStatement
  : 'forall' ('(' domain[ANYTHING]? ')' | domain[ANYTHING])? statementSpecs[BEFORE_SEMICOLON] block?
  ;

calcStatement: 'calc' attribute* calcOperator? '{' calcLine* '}';
calcLine: expression[BEFORE_SEMICOLON] ';' calcOperator? hint*;
calcOperator: '==' prefixLength? | '!=' | '<' | '<=' | '>' | '>=' | '<==>' | '==>' | '<==';
hint: block | calcStatement;

modifyStatement: 'modify' attribute* frames[BEFORE_SEMICOLON] (block | ';');
newStatement: 'new' ';';
opaqueBlock: 'opaque' statementSpecs[CLAUSE] block;
ellipsisStatement: '...' ({patterns && !first(SEMICOLON)}? | ';');

// Patterns

pattern: '|'? singlePattern ('|' singlePattern)*;
singlePattern
  : {first(LPAREN) || second(LPAREN)}? identifier? '(' (pattern (',' pattern)*)? ')'
  | binder
  | '-'? literal
  ;

// Expressions. "allow" says which forms may stand outside all brackets (see ParserBase).
// Operands and operators are read as a flat list, which Precedence groups.

expression[int allow]
  : operand[$allow] ({atOperator($allow)}? operator operand[$allow])*
    ( {atLemmaSemicolon($allow, $ctx)}? ';' expression[$allow]
    | {atDecreasesTo($allow)}? decreasesTo expression[$allow & ~DECREASES_TO]
    )?
  ;
expressions: expression[ANYTHING] (',' expression[ANYTHING])*;

operator
  : '<==>' | '==>' | '<==' | '&&' | '||' | ('==' | '!=') prefixLength? | '<=' | '>=' | 'in'
  | '!' ('in' | '!')? | '<' ({touchesPrevious()}? '<')? | '>' ({touchesPrevious()}? '>')?
  | '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^'
  ;
prefixLength: '#' '[' expression[ANYTHING] ']';
decreasesTo: ('decreases' | 'nonincreases') IDENTIFIER;

operand[int allow]
  : bullet=('&&' | '||')? prefixes+=('-' | '!')*
    ( {atLambda($allow)}? lambda[$allow]
    | (nameSegment | atom | {atDisplay()}? display) ({!atNextAttribute()}? suffix)*
    | endless[$allow]
    | '...'
    )
    conversion*
  ;
conversion: ('as' | 'is') type[true];

nameSegment: identifier ({atTypeArguments()}? typeArguments)?;

atom: literal | 'this' | parenthesized | cardinality | stateExpression;
literal
  : 'true' | 'false' | 'null' | HEX_DIGITS | DECIMAL | CHAR_LITERAL | STRING_LITERAL
  | DIGITS ({atTrailingDot()}? '.')?
  | '.' (DIGITS | DECIMAL)
  ;
parenthesized
  : '(' (argument[ANYTHING & ~DECREASES_TO] (',' argument[ANYTHING & ~DECREASES_TO])*)?
    (decreasesTo expressions?)? ')'
  ;
cardinality: '|' expression[ANYTHING & ~BIT_OPERATORS] '|';
stateExpression
  : ('old' | 'fresh') ('@' name)? '(' expression[ANYTHING] ')'
  | ('allocated' | 'assigned') '(' expression[ANYTHING] ')'
  | 'unchanged' ('@' name)? '(' frames[ANYTHING] ')'
  ;

display
  : '[' expressions? ']'
  | 'iset'? '{' expressions? '}'
  | 'multiset' ('{' expressions? '}' | '(' expression[ANYTHING] ')')
  | ('map' | 'imap') '[' (entry (',' entry)*)? ']'
  | 'seq' typeArguments? '(' expression[ANYTHING] ',' expression[ANYTHING] ')'
  ;
entry: expression[ANYTHING] ':=' expression[ANYTHING];

suffix
  : '.' (arguments | member ({atTypeArguments()}? typeArguments)?)
  | '[' selection ']'
  | ('#' typeArguments? '[' expression[ANYTHING] ']' | '@' name)? arguments
  ;
member: name | DECIMAL | 'requires' | 'reads';
selection
  : '..' to=expression[ANYTHING]?
  | expression[ANYTHING]
    ( '..' to=expression[ANYTHING]?
    | ':=' expression[ANYTHING]
    | ':' (expression[ANYTHING] ({!second(RBRACKET)}? ':' expression[ANYTHING])* ':'?)?
    | (',' expression[ANYTHING])*
    )
  ;
arguments: '(' (argument[ANYTHING] (',' argument[ANYTHING])*)? ')';
argument[int allow]
  : ({!second(VAR)}? 'ghost')? ({second(GETS)}? name ':=')? expression[$allow]
  ;

lambda[int allow]
  : (identifier | '(' (binder (',' binder)*)? ')') clause[CLAUSE]* '=>' expression[$allow]
  ;

// These reach as far to the right as they can.
endless[int allow]
  : conditional[$allow] | matchExpression[$allow] | quantifier[$allow] | setComprehension[$allow]
  | mapComprehension[$allow] | let[$allow] | withStatement[$allow]
  ;

conditional[int allow]
  : 'if' attribute* ({atBindings()}? bindings)? expression[ANYTHING]
    'then' expression[ANYTHING] 'else' expression[$allow]
  ;

matchExpression[int allow]
  : 'match' attribute* expression[$allow]
    ('{' expressionCase[ANYTHING]* '}' | expressionCase[$allow]*)
  ;
expressionCase[int allow]: 'case' attribute* pattern '=>' expression[$allow];

// With clauses or a block in place of "::", it is a forall statement before a value.
quantifier[int allow]
  : ('forall' | 'exists') domain[$allow] ('::' | statementSpecs[BEFORE_SEMICOLON] block)
    expression[$allow]
  ;
domain[int allow]: boundVariable[$allow] ({atNextBoundVariable($ctx)}? ',' boundVariable[$allow])*;
boundVariable[int allow]
  : binder ({second(MINUS)}? '<' '-' source=expression[$allow & ~BIT_OPERATORS])? attribute*
    ('|' range=expression[$allow])?
  ;

setComprehension[int allow]: ('set' | 'iset') domain[$allow] ('::' expression[$allow])?;
mapComprehension[int allow]
  : ('map' | 'imap') domain[$allow] '::' expression[$allow] (':=' expression[$allow])?
  ;

let[int allow]
  : ( 'ghost'? 'var' singlePattern (',' singlePattern)* attribute* op=(':=' | ':|' | ':-')
    | op=':-'
    )
    values+=expression[BEFORE_SEMICOLON] (',' values+=expression[BEFORE_SEMICOLON])* ';'
    result=expression[$allow]
  ;

withStatement[int allow]
  : (assertStatement | assumeStatement | expectStatement | revealStatement | calcStatement)
    expression[$allow]
  ;
