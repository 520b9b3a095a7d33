C     Finds which of 32 cells hold a buried block, by conjugate
C     gradients on the normal equations. Build:
C         gfortran inversion.f $(pkg-config --libs gravwalk-fortran)
      PROGRAM INVERT
      INCLUDE 'gravwalk.inc'
      INTEGER NC, ND
      PARAMETER (NC = 32, ND = 81)
      INTEGER*8 MODEL, POINTS, SOLVER, OP
      INTEGER I, IT, IERR
      DOUBLE PRECISION EDGES(5), LEVELS(3), BLOCK(6), E(ND), N(ND),
     &    Z(ND), R(ND), Q(ND), RHO(NC), G(NC), P(NC), GG, OLD, STEP, DOT
      DATA EDGES /0, 50, 100, 150, 200/, LEVELS /-110, -60, -10/
      DATA BLOCK /50, 100, 100, 150, -110, -60/, RHO, P /NC*0, NC*0/

      DO 10 I = 1, ND
         E(I) = 25 * MOD(I - 1, 9)
         N(I) = 25 * ((I - 1) / 9)
         Z(I) = 0
   10 CONTINUE
C     This one call takes the place of a loop over prisms.
      CALL GRAVWALK_PRISMS_G_Z(1, BLOCK, 500D0, ND, E, N, Z, R, IERR)
      CALL CHECK(IERR)

      CALL GRAVWALK_MODEL_CREATE(MODEL, IERR)
      CALL GRAVWALK_MODEL_ADD_TENSOR_MESH(MODEL, 4, 4, 2,
     &    EDGES, EDGES, LEVELS, RHO, IERR)
      CALL CHECK(IERR)
      CALL GRAVWALK_POINTS_CREATE(POINTS, ND, E, N, Z, IERR)
      CALL GRAVWALK_SOLVER_CREATE(SOLVER, IERR)
      CALL GRAVWALK_OPERATOR_CREATE(OP, SOLVER, MODEL, POINTS,
     &    GRAVWALK_FIELD_G_Z, IERR)
      CALL CHECK(IERR)

      OLD = 1
      DO 50 IT = 1, 200
         CALL GRAVWALK_OPERATOR_APPLY_TRANSPOSE(OP, ND, R, NC, G, IERR)
         CALL CHECK(IERR)
         GG = DOT(NC, G, G)
         DO 20 I = 1, NC
            P(I) = G(I) + GG / OLD * P(I)
   20    CONTINUE
         OLD = GG
         CALL GRAVWALK_OPERATOR_APPLY(OP, NC, P, ND, Q, IERR)
         CALL CHECK(IERR)
         STEP = GG / DOT(ND, Q, Q)
         DO 30 I = 1, NC
            RHO(I) = RHO(I) + STEP * P(I)
   30    CONTINUE
         DO 40 I = 1, ND
            R(I) = R(I) - STEP * Q(I)
   40    CONTINUE
         IF (DOT(ND, R, R) .LT. 1D-18) GO TO 60
   50 CONTINUE
   60 DO 70 I = 1, NC
         IF (ABS(RHO(I)) .GT. 1) WRITE (*, 900) I, RHO(I)
   70 CONTINUE
      CALL GRAVWALK_OPERATOR_DESTROY(OP, IERR)
      CALL GRAVWALK_SOLVER_DESTROY(SOLVER, IERR)
      CALL GRAVWALK_POINTS_DESTROY(POINTS, IERR)
      CALL GRAVWALK_MODEL_DESTROY(MODEL, IERR)
  900 FORMAT ('CELL', I3, ' HAS', F7.1, ' KG/M3')
      END

      DOUBLE PRECISION FUNCTION DOT(N, A, B)
      INTEGER N, I
      DOUBLE PRECISION A(N), B(N)
      DOT = 0
      DO 10 I = 1, N
         DOT = DOT + A(I) * B(I)
   10 CONTINUE
      END

      SUBROUTINE CHECK(IERR)
      INTEGER IERR
      CHARACTER*200 TEXT
      IF (IERR .EQ. 0) RETURN
      CALL GRAVWALK_LAST_ERROR(TEXT, IERR)
      WRITE (*, *) TEXT
      STOP 1
      END
