'BEGIN' 'COMMENT' CARDS., 'INTEGER' N., ININTEGER(60, N).,
  'BEGIN' 'ARRAY' A(/1..N/)., 'INTEGER' I.,
    'FOR' I .= 1 'STEP' 1 'UNTIL' N 'DO' INREAL(60, A(/I/)).,
    INCHAR(60, '('AB')', I).,
    'IF' A(/1/) 'LESS' 1.5'-3 'OR' 'NOT' 'TRUE' 'THEN' 'GO TO' L 'ELSE' OUTCHAR(61) OF..('('XY')', 2).,
    L.. OUTINTEGER(61, A(/N/) 'POWER' 2)
  'END' INNER
'END'
$DATA
2 1.5E2
-3 B
