export { NumericalError } from '@abscissa/linalg';
