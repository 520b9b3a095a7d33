C     Numbers of every kind, with the include file. The tests build this
C     under each flag that changes the sizes or the names.
      PROGRAM KINDS
      INCLUDE 'gravwalk.inc'
      INTEGER*8 MODEL, POINTS, SOLVER, OP
      INTEGER*4 SHORT
      INTEGER*2 ONE
      INTEGER IERR, I, K, NDATA, NCELLS, CORNER(20)
      REAL B(6), GZ, V(3, 8), RHO(5), ROW(5), W(2, 6)
      REAL*4 B4(6), GZ4
      DOUBLE PRECISION B8(6), GZ8, ERROR
      CHARACTER*80 TEXT
      DATA B /0, 100, 0, 100, -110, -10/, RHO /5*2000/, ONE /1/
      DATA CORNER /1,2,3,5, 4,2,3,8, 6,2,5,8, 7,3,5,8, 2,3,5,8/

      DO 10 I = 1, 6
         B4(I) = B(I)
         B8(I) = B(I)
         W(1, I) = B(I)
         W(2, I) = 7
   10 CONTINUE
      CALL GRAVWALK_PRISMS_G_Z(1, B, 2000., 1, 50., 50., 0., GZ, IERR)
      CALL SAME(1, IERR, GZ)
      CALL GRAVWALK_PRISMS_G_Z(1, B8, 2000D0, 1, 50D0, 50D0, 0D0, GZ8,
     &    IERR)
      CALL SAME(2, IERR, REAL(GZ8))
      CALL GRAVWALK_PRISMS_G_Z(ONE, B4, 2000D0, ONE, 50., 50., 0., GZ4,
     &    IERR)
      GZ = GZ4
      CALL SAME(3, IERR, GZ)
      CALL GRAVWALK_PRISMS_G_Z(1, W(1, :), RHO(2), 1, 50., 50., 0., GZ,
     &    IERR)
      CALL SAME(4, IERR, GZ)
C     An INTEGER for a real, and a handle that is too short.
      CALL GRAVWALK_PRISMS_G_Z(1, B, 2000, 1, 50., 50., 0., GZ, IERR)
      IF (IERR .NE. GRAVWALK_ERROR_ARGUMENT) STOP 5
      CALL GRAVWALK_LAST_ERROR(TEXT, IERR)
      IF (INDEX(TEXT, 'density must be REAL') .EQ. 0) STOP 6
      CALL GRAVWALK_MODEL_CREATE(SHORT, IERR)
      IF (IERR .NE. GRAVWALK_ERROR_ARGUMENT) STOP 7

      DO 30 I = 1, 8
         DO 20 K = 1, 3
            V(K, I) = B(2 * K - 1 + MOD((I - 1) / 2**(K - 1), 2))
   20    CONTINUE
   30 CONTINUE
      CALL GRAVWALK_MODEL_CREATE(MODEL, IERR)
      CALL GRAVWALK_MODEL_ADD_TETRAHEDRA(MODEL, 8, V, 5, CORNER, RHO,
     &    IERR)
      CALL GRAVWALK_POINTS_CREATE(POINTS, 1, 50., 50., 0., IERR)
      CALL GRAVWALK_SOLVER_CREATE(SOLVER, IERR)
      CALL GRAVWALK_SOLVE(SOLVER, MODEL, POINTS, GRAVWALK_FIELD_G_Z, 1,
     &    GZ, ERROR, IERR)
      CALL SAME(8, IERR, GZ)
      CALL GRAVWALK_OPERATOR_CREATE(OP, SOLVER, MODEL, POINTS,
     &    GRAVWALK_FIELD_G_Z, IERR)
      CALL GRAVWALK_OPERATOR_GET_SHAPE(OP, NDATA, NCELLS, IERR)
      IF (NDATA .NE. 1 .OR. NCELLS .NE. 5) STOP 9
      CALL GRAVWALK_OPERATOR_GET_ROWS(OP, 1, 1, 5, ROW, IERR)
      CALL SAME(10, IERR, 2000 * SUM(ROW))
      END

      SUBROUTINE SAME(LABEL, IERR, GZ)
      IF (IERR .EQ. 0 .AND. ABS(GZ - 2.8020787) .LT. 2E-6) RETURN
      PRINT *, 'call', LABEL, 'gave', IERR, GZ
      STOP 99
      END
