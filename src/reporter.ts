import { TableReporter } from './tools/reporter/reporter';

export = TableReporter;
